function [labels, scores, probabilities] = hlsmm_predict(data, varargin)
  model = load(fullfile(fileparts(mfilename('fullpath')), 'weights.mat'));
  samples = READER(model, data, varargin{:});
  samples = cellfun(@(sample) FEATURES(model, sample), samples, 'UniformOutput', false);  % if FEATURES
  check_session(samples);  % if aligned
  model = LEARN(model, samples);  % if LEARN
  samples = cellfun(@(sample) TRANSFORM(model, sample), samples, 'UniformOutput', false);  % if TRANSFORM
  samples = less_their_mean(samples);  % if centred
  [labels, scores, probabilities] = couple(model, DECISIONS(model, scaled(model, samples)));
end

function samples = from_matrices(model, X)
% One matrix, or samples x rows x columns, as a column of cells.
  shape = model.shape';
  if isequal(size(X), shape)
    samples = {double(X)};
  elseif ndims(X) <= 3 && isequal([size(X, 2), size(X, 3)], shape)
    samples = arrayfun(@(at) reshape(double(X(at, :, :)), shape), (1:size(X, 1))', 'UniformOutput', false);
  else
    error('The model takes samples x %d x %d values, not %s. See README.md.', shape(1), shape(2), mat2str(size(X)));
  end
end

function samples = from_vectors(model, values)
% Fills each sample's matrix from samples x values, and pads it with zeros.
  values = [double(values), zeros(size(values, 1), prod(model.shape) - size(values, 2))];
  fold = @(row) reshape(row, model.shape(2), model.shape(1))';  % unless by_columns
  fold = @(row) reshape(row, model.shape(1), model.shape(2));  % if by_columns
  samples = cellfun(fold, num2cell(values, 2), 'UniformOutput', false);
end

function samples = from_array(model, X)
% Samples as the dataset holds them, or as the arrays that it was imported from did.
  if isequal(size(X), [size(X, 1), model.array_shape'])  % if array_shape
    by_rows = permute(X, [1, ndims(X):-1:2]);  % if array_shape
    samples = from_vectors(model, by_rows(:, :));  % if array_shape
    return  % if array_shape
  end  % if array_shape
  samples = from_matrices(model, X);
end

function found = positions_of(wanted, given, key)
% Where each of the model's names stands among those given: spelled the same, or alone in having the same key.
  given = cellstr(given);
  [~, found] = ismember(wanted, given);
  for at = find(found(:)' == 0)
    alike = find(strcmp(key(given), key(wanted{at})));
    if numel(alike) ~= 1
      error('The model needs %s, but the data have: %s.', wanted{at}, strjoin(given(:)', ', '));
    end
    found(at) = alike;
  end
end
