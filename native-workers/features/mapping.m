function sample = complete(sample)
% The sample in 32-bit precision, with each missing value replaced by the mean of its row.
  sample = double(single(sample));
  missing = isnan(sample);
  sample(missing) = 0;
  sample = sample + missing .* sum(sample, 2) ./ max(sum(~missing, 2), 1);
end
