function names = electrode_of(channels)
% Channels' names without what amplifiers add to them: 'EEG C3-REF' and 'C3..' both give 'c3'.
  names = regexprep(lower(strtrim(channels)), '^(eeg|raw)[\s._:-]+|[\s.]+$', '');
  names = regexprep(names, ' ?[-_:] ?(ref\d?|le|ar|avg?|car|[am][12]|a1a2|m1m2)$', '');
  names = regexprep(names, {'^t3$', '^t4$', '^t5$', '^t6$', '^o9$', '^o10$'}, {'t7', 't8', 'p7', 'p8', 'i1', 'i2'});
end
