function covariances = filter_bank_features(model, trial)
  covariances = band_covariances(model, trial);
end

function S = filter_bank_transform(model, covariances)
% Each band's covariance, less the trial's overall power, whitened and shrunk; their logarithms side by side.
  [channels, ~, bands] = size(covariances);
  A = covariances + reshape(model.ridge, 1, 1, []) .* full(eye(channels));
  precision = permute(model.precision, [2, 3, 1]);
  level = A(:)' * precision(:) / (bands * channels);
  S = [];
  for band = 1:bands
    P = reshape(model.whitener(band, :, :), channels, channels);
    S = [S, matrix_function(P * A(:, :, band) * P / (level + (level == 0)), @(values) log(0.9 * max(values, 0) + 0.1))];
  end
end
