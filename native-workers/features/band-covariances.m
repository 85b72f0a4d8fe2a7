function covariances = band_covariances(model, trial)
% Channels x channels x bands: X X' / q, with the whole trial filtered and then cut to the model's span.
  span = model.feature_span(1) + 1:model.feature_span(2);  % if feature_span
  span = 1:size(trial, 2);  % unless feature_span
  bands = reshape(model.feature_bands, 2, []);
  covariances = zeros(size(trial, 1), size(trial, 1), size(bands, 2));
  for band = 1:size(bands, 2)
    X = zero_phase(complete(trial), butterworth(bands(1, band), bands(2, band), model.feature_rate));
    covariances(:, :, band) = X(:, span) * X(:, span)' / numel(span);
  end
end
