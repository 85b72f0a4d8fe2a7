function squares = cca_features(model, trial)
% Sub-bands x flickers: the squared canonical correlation with each flicker's sines and cosines.
  trial = complete(trial);
  angles = 2 * pi * (1:numel(model.feature_lows))' * (0:size(trial, 2) - 1) / model.feature_rate;
  squares = zeros(numel(model.feature_lows), numel(model.feature_frequencies));
  for band = 1:size(squares, 1)
    sections = butterworth(model.feature_lows(band), model.feature_high, model.feature_rate);
    X = row_basis(zero_phase(trial - trial(:, 1), sections));
    for at = 1:size(squares, 2)
      f = model.feature_frequencies(at);
      squares(band, at) = norm(X * row_basis([sin(f * angles); cos(f * angles)])') ^ 2;
    end
  end
end

function basis = row_basis(X)
% Orthonormal rows that span those of X, less their means. Directions with no variance are zeros.
  [~, S, V] = svd(X - mean(X, 2), 'econ');
  basis = V' .* (diag(S) .^ 2 > 1e-7 * S(1) ^ 2);
end
