function weights = resizing(old, new)
% New x old weights of a triangle filter, widened when shrinking so that every pixel counts.
  distances = abs((1:old) - 0.5 - ((1:new)' - 0.5) * old / new);
  weights = max(0, 1 - distances / max(1, old / new));
  weights = weights ./ sum(weights, 2);
end
