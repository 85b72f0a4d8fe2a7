function signal = zero_phase(signal, sections)
% Filters each row forward and back. The runs on either side of a missing value are filtered apart.
  for row = 1:size(signal, 1)
    edges = reshape(find(diff([false, isfinite(signal(row, :)), false])), 2, []);
    for at = 1:size(edges, 2)
      span = edges(1, at):edges(2, at) - 1;
      x = signal(row, span);
      margin = min(3 * (2 * size(sections, 1) + 1), numel(x) - 1);
      x = [2 * x(1) - x(margin + 1:-1:2), x, 2 * x(end) - x(end - 1:-1:end - margin)];
      x = fliplr(cascade(fliplr(cascade(x, sections)), sections));
      signal(row, span) = x(margin + 1:end - margin);
    end
  end
end

function x = cascade(x, sections)
% Each section starts as if its input had always stood at the first value.
  for section = sections'
    [b, a] = deal(section(1:3), section(4:6));
    x = filter(b, a, x - x(1)) + x(1) * sum(b) / sum(a);
  end
end
