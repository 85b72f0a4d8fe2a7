function sections = butterworth(low, high, rate)
% A fourth-order band-pass, or a low-pass where low is 0. Each row is a second-order section, [b, a].
  if high >= rate / 2
    error('A rate of %g Hz is too low for the model''s band, which reaches %g Hz.', rate, high);
  end
  edges = tan(pi * [low, high] / rate);
  poles = exp(1i * pi * [7; 5] / 8) * diff(edges);
  numerator = edges(2) ^ 2 * [1, 2, 1];
  if low > 0
    root = sqrt(poles .^ 2 / 4 - prod(edges));
    poles = [poles / 2 + root; poles / 2 - root];
    numerator = diff(edges) * [1, 0, -1];
  end
  % The bilinear transform of each pole with its conjugate.
  a = [abs(1 - poles) .^ 2, 2 * abs(poles) .^ 2 - 2, abs(1 + poles) .^ 2];
  sections = [repmat(numerator, numel(poles), 1), a] ./ a(:, 1);
end

function section = notch_filter(frequency, rate)
  centre = 2 * pi * frequency / rate;
  gain = 1 / (1 + tan(centre / 60));
  middle = -2 * gain * cos(centre);
  section = [gain, middle, gain, 1, middle, 2 * gain - 1];
end
