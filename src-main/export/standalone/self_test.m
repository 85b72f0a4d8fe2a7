function self_test()
% Checks that this computer gives the app's scores, on simulated samples.
  here = fileparts(mfilename('fullpath'));
  given = load(fullfile(here, 'self_test.mat'));
  [~, scores.samples] = hlsmm_predict(given.samples);
  model = load(fullfile(here, 'weights.mat'), 'channels');  % if window
  [~, scores.recording] = hlsmm_predict(given.recording, given.rate, model.channels, given.events);  % if window
  for name = fieldnames(scores)'
    expected = given.([name{1}, '_scores']);
    gaps = abs(scores.(name{1})(:) - expected(:)) / max([abs(expected(:)); 1]);
    if ~all(gaps < given.tolerance)
      error('FAILED: the scores of the %s differ from the app''s by %.1e of their size.', name{1}, max(gaps));
    end
  end
  disp('OK: the scores agree with the app''s.');
end
