function samples = from_table(model, data)
% Matrices from named columns (a table or a struct), or from rows x values in the training order.
  if isa(data, 'table')
    names = data.Properties.VariableNames;
  elseif isstruct(data)
    names = fieldnames(data);
  elseif ndims(data) == 3
    samples = from_matrices(model, data);
    return
  end
  if isnumeric(data)
    columns = num2cell(data, 1);
  else
    % readtable drops the spaces and signs from a column's name.  % if named
    names = names(positions_of(model.columns, names, @(name) regexprep(lower(name), '[\s_!-/:-@\[-^]', '')));  % if named
    columns = cellfun(@(name) data.(name), names(:)', 'UniformOutput', false);
  end
  if numel(columns) ~= numel(model.columns)
    error('The model takes %d columns, not %d. See README.md.', numel(model.columns), numel(columns));
  end
  columns = one_hot(model, columns);  % if levels
  samples = from_vectors(model, cell2mat(cellfun(@(column) double(column(:)), columns, 'UniformOutput', false)));
end
