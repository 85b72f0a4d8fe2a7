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

function model = filter_bank_learn(model, covariances)
% Each band's ridge, mean precision and whitener.
  average = mean_of(covariances);
  [channels, ~, bands] = size(average);
  for band = 1:bands
    model.ridge(band) = 0.01 * trace(average(:, :, band)) / channels;
    model.precision(band, :, :) = inverse_root(average(:, :, band), 0.01) ^ 2;
  end
  ridges = reshape(model.ridge, 1, 1, []) .* full(eye(channels));
  precision = reshape(permute(model.precision, [2, 3, 1]), 1, []);
  levelled = @(C) (C + ridges) * bands * channels / (precision * (C(:) + ridges(:)));
  average = mean_of(cellfun(levelled, covariances, 'UniformOutput', false));
  for band = 1:bands
    model.whitener(band, :, :) = inverse_root(average(:, :, band), 0);
  end
end
