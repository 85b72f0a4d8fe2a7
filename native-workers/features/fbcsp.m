function covariances = fbcsp_features(model, trial)
% Each band's covariance, with the whole trial filtered and then cut to the model's span.
  covariances = cell(numel(model.feature_lows), 1);
  for band = 1:numel(covariances)
    X = zero_phase(complete(trial), butterworth(model.feature_lows(band), model.feature_highs(band), model.feature_rate));
    covariances{band} = covariance_features(model, X(:, model.feature_span(1) + 1:model.feature_span(2)));
  end
end

function powers = fbcsp_transform(model, covariances)
% Bands x filters: the log power that each common spatial pattern lets through.
  powers = zeros(size(model.fill));
  for band = 1:numel(covariances)
    F = reshape(model.filters(band, :, :), size(powers, 2), []);
    powers(band, :) = log(max(sum(F * covariances{band} .* F, 2), 1e-12));
  end
end
