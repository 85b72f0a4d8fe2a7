function C = covariance_features(~, trial)
% Channels x channels, shrunk by the oracle approximating rule (Chen et al. 2010).
  trial = complete(trial);
  [channels, times] = size(trial);
  centred = trial - mean(trial, 2);
  C = centred * centred' / times;
  variance = trace(C) / channels;
  mean_square = mean(C(:) .^ 2);
  denominator = (times + 1) * (mean_square - variance ^ 2 / channels);
  share = 1;
  if denominator > 0
    share = min((mean_square + variance ^ 2) / denominator, 1);
  end
  C = (1 - share) * C + share * variance * eye(channels);
end

function T = covariance_transform(model, C)
% Into the tangent space at the training mean.
  T = matrix_logarithm(model.whitener * C * model.whitener);
end

function model = covariance_learn(model, covariances)
% The inverse square root of their log-Euclidean mean.
  covariances = covariances(cellfun(@(C) any(C(:)), covariances));
  average = mean_of(cellfun(@matrix_logarithm, covariances, 'UniformOutput', false));
  model.whitener = matrix_function(average, @(values) exp(-values / 2));
end

function C = covariance_recentre(model, C)
  C = model.whitener * C * model.whitener;
end
