import re


def electrode_of(channel):
    """A channel's name without what amplifiers add to it: "EEG C3-REF" and "C3.." both give "c3"."""
    bare = re.sub(r"^(eeg|raw)[\s._:-]+|[\s.]+$", "", channel.strip().lower())
    bare = re.sub(r" ?[-_:] ?(ref\d?|le|ar|avg?|car|[am][12]|a1a2|m1m2)$", "", bare)
    return {"t3": "t7", "t4": "t8", "t5": "p7", "t6": "p8", "o9": "i1", "o10": "i2"}.get(bare, bare)
