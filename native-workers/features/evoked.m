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

function model = evoked_learn(model, trials)
% Whitening in space and in time, and the gain that gives both blocks of the features the same variance.
  each = @(change, items) cellfun(change, items, 'UniformOutput', false);
  energy = @(X) sum(X(:) .^ 2);
  live = trials(cellfun(energy, trials) > 0);
  [channels, points] = size(trials{1});
  usual = median(cellfun(energy, live));
  model.left = inverse_root(mean_of(each(@(X) X * X' / max(energy(X), usual), live)) * numel(live) / points, 0.02);
  live = each(@(X) model.left * X, live);
  products = mean_of(each(@(Z) Z' * Z / energy(Z), live));
  right = inverse_root(toeplitz(arrayfun(@(lag) sum(diag(products, lag)), 0:points - 1)), 0.3);
  model.right = right * sqrt(channels * points / median(cellfun(@(Z) energy(Z * right), live)));
  model.gain = 1;
  variances = mean(mean_of(each(@(X) X .^ 2, less_their_mean(each(@(X) evoked_transform(model, X), trials)))), 1);
  noise = mean(variances(points + 1:end));
  model.gain = (noise > 1e-12) * sqrt(mean(variances(1:points)) / max(noise, 1e-12));
end
