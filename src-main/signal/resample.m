function [up, down] = as_fraction(ratio)
% The last convergent of the continued fraction whose terms stay within 5000.
  [latest, before] = deal([1, 0], [0, 1]);
  while max(floor(ratio) * latest + before) <= 5000
    [latest, before] = deal(floor(ratio) * latest + before, latest);
    ratio = 1 / max(mod(ratio, 1), 1e-12);
  end
  [up, down] = deal(latest(1), latest(2));
end

function parts = resampled(signal, ratio, starts, count)
% A cell of channels x count points for each start, which counts from 0. The filter is a Kaiser-windowed sinc.
  [up, down] = as_fraction(ratio);
  reach = 10 * max(up, down) * (up ~= down);
  place = (-reach:reach)' / max(reach, 1);
  taps = sin(10 * pi * place) ./ (10 * pi * place);
  taps(reach + 1) = 1;
  taps = taps .* besseli(0, 5 * sqrt(1 - place .^ 2));
  taps = up * taps / sum(taps);
  level = finite_mean(signal);
  parts = cell(numel(starts), 1);
  for at = 1:numel(starts)
    centres = starts(at) * up + (0:count - 1) * down;
    old = ceil((centres - reach) / up) + (0:floor(2 * reach / up))';
    tap = old * up - centres + reach;
    used = find(tap <= 2 * reach & old >= 0 & old < size(signal, 2));
    [needed, ~, row] = unique(old(used));
    weights = sparse(row(:), ceil(used(:) / size(old, 1)), taps(tap(used) + 1), numel(needed), count);
    parts{at} = full((signal(:, needed + 1) - level) * weights) + level;
  end
end

function level = finite_mean(signal)
  known = isfinite(signal);
  signal(~known) = 0;
  level = sum(signal, 2) ./ sum(known, 2);
end
