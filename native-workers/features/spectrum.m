function spectrum = spectrum_features(model, trial)
% Channels x frequencies: the logarithm of Welch's power density, from half-overlapping Hann segments.
  trial = complete(trial);
  rate = 1;  % unless feature_rate
  count = min(size(trial, 2), 64);  % unless feature_rate
  rate = model.feature_rate;  % if feature_rate
  count = min(size(trial, 2), max(round(rate), 8));  % if feature_rate
  t = (0:count - 1)';
  waves = (0.5 - 0.5 * cos(2 * pi * t / count)) .* exp(2i * pi * t * model.frequencies' / rate);
  starts = 1:ceil(count / 2):size(trial, 2) - count + 1;
  density = 0;
  for start = starts
    segment = trial(:, start + t);
    density = density + abs((segment - mean(segment, 2)) * waves) .^ 2;
  end
  density = density * 2 / (rate * 0.375 * count * numel(starts));
  spectrum = log(max(density, 1e-14 * max(density(:))));
  spectrum(isinf(spectrum)) = NaN;
end
