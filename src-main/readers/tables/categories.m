function texts = category_of(column)
% Equal for cells that differ only in case or spacing. Empty for a missing one.
  if isnumeric(column) || islogical(column)
    column = arrayfun(@(value) sprintf('%.15g', value), column, 'UniformOutput', false);
  end
  texts = regexprep(lower(strtrim(cellstr(column))), '\s+', ' ');
  texts = regexprep(texts, '^(\?|\.|-+|n/?a|nan|null|nil|none|missing|<undefined>|#n/a)$', '');
end

function features = one_hot(model, columns)
% Turns each column of text into one of 0 and 1 for each of its categories.
  features = columns(model.sources' + 1);
  for at = find(~cellfun(@isempty, model.levels'))
    texts = category_of(features{at});
    features{at} = double(strcmp(texts, category_of(model.levels{at})));
    features{at}(cellfun(@isempty, texts)) = NaN;
  end
end
