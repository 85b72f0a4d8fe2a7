function trials = from_recording(model, data, rate, channels, events)
% Trials from a recording (channels x time), or from longer trials (trials x channels x time).
% The events are seconds from the start of the recording, or of each trial. An array alone holds finished trials.
  if nargin == 2
    trials = from_matrices(model, data);
    return
  end
  if ismatrix(data)
    data = reshape(data, [1, size(data)]);
  end
  if nargin < 5 || size(data, 2) ~= numel(cellstr(channels))
    error('Give channels x time with its rate, a name for each channel, and the events'' times.');
  end
  picks = positions_of(model.channels, channels, @electrode_of);
  trials = {};
  for at = 1:size(data, 1)
    signal = reshape(double(data(at, picks, :)), numel(picks), []);
    trials = [trials; cut_trials(model, signal, double(rate), double(events(:)))];
  end
end

function [starts, count] = extent_of(span, events, rate)
% The first sample of a span after each event, counted from 0, and the number of its samples. Ties round to even.
  nearest = @(x) round(x) - sign(x) .* (mod(abs(x), 2) == 0.5);
  starts = nearest(events * rate) + nearest(span(1) * rate);
  count = max(1, nearest((span(2) - span(1)) * rate));
end

function trials = cut_trials(model, signal, rate, events)
  [starts, count] = extent_of(model.window, events, rate);
  outside = starts < 0 | starts + count > size(signal, 2);  % unless pad
  outside = starts >= size(signal, 2) | starts + count <= 0;  % if pad
  if any(outside)
    error('The window %s s runs off the data for the events at %s s.', mat2str(model.window'), mat2str(events(outside)'));
  end
  signal = zero_phase(signal, notch_filter(model.notch, rate));  % if notch
  signal = zero_phase(signal, butterworth(model.band(1), model.band(2), rate));  % if band
  trials = resampled(signal, model.rate / rate, starts, model.shape(2));
  for at = 1:numel(trials)
    [first, count] = extent_of(model.baseline, events(at), rate);  % if baseline
    trials{at} = trials{at} - finite_mean(signal(:, max(first, 0) + 1:min(first + count, end)));  % if baseline
    places = starts(at) + (0:model.shape(2) - 1) * rate / model.rate;  % if pad
    trials{at} = trials{at} .* (places >= 0 & places < size(signal, 2));  % if pad
    trials{at} = trials{at} - mean(trials{at}, 1);  % if average_reference
    if ~all(isfinite(trials{at}(:)))
      error('The trial at %g s has missing values. Leave that event out.', events(at));
    end
  end
end
