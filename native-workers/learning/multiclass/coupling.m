function [labels, scores, probabilities] = couple(model, decisions)
% From the pairs' decision values to labels, scores and probabilities (Price et al. 1995).
  log_sum = @(a, b) max(a, b) + log1p(exp(-abs(a - b)));
  against = -inf(size(decisions, 1), numel(model.classes));
  for pair = 1:numel(model.b)
    first = model.pairs(pair, 1) + 1;
    second = model.pairs(pair, 2) + 1;
    odds = model.slope(pair) * decisions(:, pair);
    against(:, first) = log_sum(against(:, first), odds);
    against(:, second) = log_sum(against(:, second), -odds);
  end
  [~, winners] = min(against, [], 2);
  labels = model.classes(winners);
  scores = -against;
  if numel(model.classes) == 2
    scores = decisions;
  end
  logits = -log_sum(0, against);
  shares = model.priors' .* exp(logits - max(logits, [], 2));
  probabilities = shares ./ sum(shares, 2);
end
