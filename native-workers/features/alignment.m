function check_session(samples)
% Aligning takes the mean of these samples, which must all be one person's or one session's.
  if numel(samples) < 8
    error('This model aligns samples by their own mean, and needs at least 8 together, not %d.', numel(samples));
  end
end

function average = mean_of(samples)
% Missing values do not count.
  axis = ndims(samples{1}) + 1;
  stack = cat(axis, samples{:});
  known = ~isnan(stack);
  stack(~known) = 0;
  average = sum(stack, axis) ./ sum(known, axis);
end

function samples = less_their_mean(samples)
  average = mean_of(samples);
  samples = cellfun(@(sample) sample - average, samples, 'UniformOutput', false);
end
