function T = xdawn_transform(model, trial)
% The covariance of the filtered trial under the classes' filtered means, in the tangent space.
  T = covariance_transform(model, covariance_features(model, [model.means; model.filters * complete(trial)]));
end
