function samples = from_pictures(model, pictures)
% Matrices from a picture's file, from a cell of files or arrays, or from pictures x height x width (x 3).
  if isnumeric(pictures) && ismatrix(pictures)
    pictures = reshape(pictures, [1, size(pictures)]);
  end
  if isnumeric(pictures) && isequal(size(pictures), [size(pictures, 1), model.shape'])
    samples = from_matrices(model, pictures);
    return
  elseif isnumeric(pictures)
    pictures = arrayfun(@(at) shiftdim(pictures(at, :, :, :), 1), 1:size(pictures, 1), 'UniformOutput', false);
  elseif ~iscell(pictures)
    pictures = cellstr(pictures);
  end
  render = @(picture) rendered(model, picture, 1);  % unless pages
  render = @(file) cell2mat(arrayfun(@(page) rendered(model, file, page), 1:model.pages, 'UniformOutput', false));  % if pages
  samples = cellfun(render, pictures(:), 'UniformOutput', false);
end

function pixels = pixels_of(model, file, page)
% Height x width x colours, upright, with anything transparent laid on white.
  [pixels, palette] = imread(file);  % unless pages
  [pixels, palette] = imread(file, 'Index', page);  % if pages
  about = imfinfo(file);
  opacity = [];
  if strcmpi(about(1).Format, 'png') && isempty(palette)
    [~, ~, opacity] = imread(file);
  end
  white = 255 + 65280 * (isa(pixels, 'uint16') && isempty(palette));
  if isempty(palette)
    pixels = round(white * im2double(pixels));
  else
    pixels = reshape(round(white * palette(double(pixels) + 1, :)), [size(pixels), 3]);
  end
  if ~isempty(opacity)
    pixels = white + (pixels - white) .* im2double(opacity);
  end
  pixels = pixels * (model.white / min(white, model.deep_white));  % if white
  if isfield(about, 'Orientation') && about(1).Orientation > 1
    pixels = upright(pixels, about(1).Orientation);
  end
end

function pixels = upright(pixels, orientation)
% Undoes an EXIF orientation.
  if any(orientation == [3, 4, 6, 7])
    pixels = flip(pixels, 1);
  end
  if any(orientation == [2, 3, 7, 8])
    pixels = flip(pixels, 2);
  end
  if orientation > 4
    pixels = permute(pixels, [2, 1, 3]);
  end
end

function sample = rendered(model, pixels, page)
% Stretched to the model's size.
  if ischar(pixels)
    pixels = pixels_of(model, pixels, page);
  end
  if ~any(size(pixels, 3) == [1, 3])
    error('A picture is height x width, or height x width x 3, not %s.', mat2str(size(pixels)));
  end
  planes = num2cell(double(pixels) .* ones(1, 1, 3), [1, 2]);
  planes = {planes{2} + 0.299 * (planes{1} - planes{2}) + 0.114 * (planes{3} - planes{2})};  % unless colour
  down = resizing(size(pixels, 1), model.shape(1));
  across = resizing(size(pixels, 2), model.shape(2) / numel(planes));  % unless pages
  across = resizing(size(pixels, 2), model.shape(2) / model.pages);  % if pages
  sample = cell2mat(cellfun(@(plane) down * plane * across', planes(:)', 'UniformOutput', false));
end
