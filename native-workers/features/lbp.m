function shares = lbp_features(model, sample)
% Uniform local binary patterns (Ojala et al. 2002): the root of each pattern's share of each cell.
  planes = colour_planes(model, sample);
  [rows, columns, count] = size(planes);
  [down, across] = cell_grid(rows, columns, 8, 10, 1);
  ring = [-1, -1; -1, 0; -1, 1; 0, 1; 1, 1; 1, 0; 1, -1; 0, -1];
  [y, x] = deal(2:rows - 1, 2:columns - 1);
  codes = 0;
  for bit = 1:8
    codes = codes + 2 ^ (bit - 1) * (planes(y + ring(bit, 1), x + ring(bit, 2), :) >= planes(y, x, :));
  end

  % The 58 codes that change at most twice around the ring have a row each, and the others share the last.
  bits = dec2bin(0:255);
  uniform = sum(bits ~= bits(:, [2:8, 1]), 2) <= 2;
  row_of_code = cumsum(uniform);
  row_of_code(~uniform) = 59;
  home = cell_of_pixels(rows - 2, columns - 2, down, across) + reshape(0:count - 1, 1, 1, []) * down * across;
  counts = accumarray([row_of_code(codes(:) + 1), home(:)], 1, [59, count * down * across]);
  shares = sqrt(counts ./ sum(counts, 1));
end
