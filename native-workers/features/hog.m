function blocks = hog_features(model, sample)
% Histograms of oriented gradients (Dalal and Triggs 2005): a row for each block of 2 x 2 cells.
  planes = colour_planes(model, sample);
  [rows, columns, ~] = size(planes);
  [down, across] = cell_grid(rows, columns, 4, 12, 2);
  [dx, dy] = deal(zeros(size(planes)));
  dx(:, 2:end - 1, :) = planes(:, 3:end, :) - planes(:, 1:end - 2, :);
  dy(2:end - 1, :, :) = planes(3:end, :, :) - planes(1:end - 2, :, :);
  [squares, steepest] = max(dx .^ 2 + dy .^ 2, [], 3);
  pixel = (1:rows * columns)' + (steepest(:) - 1) * rows * columns;

  % A vote is shared between the two nearest of 0, 20, ..., 160 degrees.
  position = (atan2(dy(pixel), dx(pixel)) / pi + 1) * 9;
  below = floor(position);
  votes = sqrt(squares(:)) .* [below + 1 - position, position - below];
  home = cell_of_pixels(rows, columns, down, across);
  places = [home(:), mod(below, 9) + 1; home(:), mod(below + 1, 9) + 1];
  cells = accumarray(places, votes(:), [down * across, 9]);

  corner = reshape((1:across - 1)' + (0:down - 2) * across, [], 1);
  blocks = [cells(corner, :), cells(corner + 1, :), cells(corner + across, :), cells(corner + across + 1, :)];
  for clip = [0.2, 1]
    blocks = min(blocks ./ max(sqrt(sum(blocks .^ 2, 2)), 1e-300), clip);
  end
end
