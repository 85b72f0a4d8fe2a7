function [labels, scores, probabilities] = hlsmm_predict(model, X)
% Classifies matrices with an exported model, in MATLAB (R2016b or later) or Octave.
%
%   data = load('samples.mat');
%   [labels, scores, probabilities] = hlsmm_predict(load('model.mat'), data.X)
%
% X is samples x rows x columns. For one matrix M, give reshape(M, [1, size(M)]).

  decisions = decide(model, X);
  logsum = @(a, b) max(a, b) + log1p(exp(-abs(a - b)));
  against = -inf(size(X, 1), numel(model.classes));
  for pair = 1:numel(model.b)
    first = model.pairs(pair, 1) + 1;  % The file counts classes from 0.
    second = model.pairs(pair, 2) + 1;
    odds = model.slope(pair) * decisions(:, pair);
    against(:, first) = logsum(against(:, first), odds);
    against(:, second) = logsum(against(:, second), -odds);
  end
  [~, winners] = min(against, [], 2);
  labels = model.classes(winners);
  scores = -against;
  if numel(model.classes) == 2
    scores = decisions;
  end
  logits = -logsum(0, against);
  shares = model.priors' .* exp(logits - max(logits, [], 2));
  probabilities = shares ./ sum(shares, 2);
end

function decisions = decide(model, X)
% The decision value of each pair of classes: samples x pairs.
  if ~isequal([size(X, 2), size(X, 3)], size(model.fill))
    error('%s', model.expects);
  end
  pairs = numel(model.b);
  X = double(X(:, :));
  fills = repmat(model.fill(:)', size(X, 1), 1);
  X(isnan(X)) = fills(isnan(X));
  if strcmp(model.scale, 'sample')
    X = (X - mean(X, 2)) ./ max(std(X, 1, 2), 1e-300);
  end
  if ~strcmp(model.kind, 'linear')  % W and b already hold any entry or global scaling.
    X = (X - model.centre(:)') .* model.factor(:)';
  end
  switch model.kind
    case 'linear'
      decisions = X * reshape(model.W, pairs, [])';
    case 'filters'
      F = reshape(model.filters, numel(model.weights), []);
      outer = reshape(F .* permute(F, [1, 3, 2]), size(F, 1), []);
      terms = log(max(X * outer', 1e-12)) .* model.weights(:)';
      decisions = sum(reshape(terms, size(X, 1), pairs, []), 3);
    otherwise
      S = model.support(:, :);
      if strcmp(model.kind, 'poly')
        K = (model.gamma * X * S' + model.offset) .^ model.degree;
      else
        K = exp(-model.gamma * (sum(X .^ 2, 2) + sum(S .^ 2, 2)' - 2 * X * S'));
      end
      decisions = K * reshape(model.coefficients, pairs, [])';
  end
  decisions = decisions + model.b';
end
