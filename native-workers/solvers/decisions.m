function decisions = linear_decisions(model, X)
% <W, X> + b for each pair of classes, as samples x pairs.
  decisions = X * model.W(:, :)' + model.b';
end

function decisions = rbf_decisions(model, X)
% A weighted sum of Gaussians around the support vectors, as samples x pairs of classes.
  S = model.support(:, :);
  distances = sum(X .^ 2, 2) + sum(S .^ 2, 2)' - 2 * X * S';
  decisions = exp(-model.gamma * distances) * model.coefficients' + model.b';
end

function decisions = poly_decisions(model, X)
% A weighted sum of polynomials in the products with the support vectors, as samples x pairs of classes.
  decisions = (model.gamma * X * model.support(:, :)' + model.offset) .^ model.degree * model.coefficients' + model.b';
end

function decisions = filters_decisions(model, X)
% A weighted sum of the log powers that spatial filters let through, as samples x pairs of classes.
  F = reshape(model.filters, numel(model.weights), []);
  outer = reshape(F .* permute(F, [1, 3, 2]), size(F, 1), []);
  terms = log(max(X * outer', 1e-12)) .* model.weights(:)';
  decisions = sum(reshape(terms, size(X, 1), numel(model.b), []), 3) + model.b';
end
