function X = evoked_features(model, trial)
% The model's span of the trial, with neighbouring points averaged.
  trial = complete(trial);
  kept = trial(:, model.feature_span(1) + (1:model.feature_step * numel(model.feature_times)));
  X = reshape(mean(reshape(kept, size(trial, 1), model.feature_step, []), 2), size(trial, 1), []);
end

function X = evoked_transform(model, trial)
% The whitened, smoothed and tapered waveform with its own noise turned down, beside that noise's logarithm.
  t = model.feature_times';
  smoothing = exp(-0.5 * ((t - t') / 0.012) .^ 2 - 0.5 * ((t - model.feature_taper(1)) / model.feature_taper(2)) .^ 2);
  Y = model.left * trial * model.right;
  noise = 0.5 * (Y * Y') / numel(t) + 0.5 * eye(size(Y, 1));
  X = [matrix_function(noise, @(values) values .^ -0.75) * Y * smoothing, model.gain * matrix_function(noise, @log)];
end
