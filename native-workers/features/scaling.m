function X = scaled(model, samples)
% Fills missing values with the training mean and scales, as samples x entries.
  X = cell2mat(cellfun(@(sample) sample(:)', samples, 'UniformOutput', false));
  fills = repmat(model.fill(:)', size(X, 1), 1);
  X(isnan(X)) = fills(isnan(X));
  spread = std(X, 1, 2);  % if by_sample
  spread(spread == 0) = Inf;  % if by_sample
  X = (X - mean(X, 2)) ./ spread;  % if by_sample
  X = (X - model.centre(:)') .* model.factor(:)';  % unless by_sample
end
