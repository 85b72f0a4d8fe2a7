function F = matrix_function(C, of_values)
% Applies a function to the eigenvalues of a symmetric matrix.
  [vectors, values] = eig((C + C') / 2);
  F = (vectors .* of_values(diag(values))') * vectors';
end

function L = matrix_logarithm(C)
% That of a flat trial's covariance, all zeros, is taken as zero.
  L = C;
  if any(C(:))
    L = matrix_function(C, @(values) log(max(values, 1e-8 * max(values))));
  end
end

function P = inverse_root(C, share)
% (C + ridge)^-1/2, with a ridge of that share of the mean variance. Directions with no variance become zero.
  ridge = share * trace(C) / size(C, 1);
  P = matrix_function(C, @(values) (values + ridge > 0) ./ sqrt(max(values + ridge, realmin)));
end
