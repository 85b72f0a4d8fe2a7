function planes = colour_planes(model, sample)
% Height x width x planes, from planes that stand side by side.
  planes = complete(sample);
  planes = reshape(planes, size(planes, 1), [], model.feature_planes);  % if feature_planes
end

function [down, across] = cell_grid(rows, columns, smallest, most, fewest)
% The number of cells down and across.
  side = max(smallest, sqrt(rows * columns) / most);
  down = max(fewest, round(rows / side));
  across = max(fewest, round(columns / side));
end

function index = cell_of_pixels(rows, columns, down, across)
% For each pixel, its cell in reading order, from 1.
  index = floor((0:rows - 1)' * down / rows) * across + floor((0:columns - 1) * across / columns) + 1;
end
