/** What the names of columns and variables suggest. */

export const LABEL_NAME =
  /^(labels?|class(es)?|targets?|y|diagnosis|category|outcome|species|class[ _.-]?(label|name|id)|klasse|classe|clase)$/i;
export const LABEL_PART = /label|class|target/i;
export const LABEL_HINT = /^(condition|group|type|status|state|result|response|output|gnd|gt)$/i;
export const DIAGNOSIS_NAME = /^(dx|dx[ _.-]?group|diagnos[a-z]+|disease|cohort|genotype|phenotype|treatment|arm)$/i;
/** Recorded beside the class far more often than as the class. */
export const COVARIATE_NAME = /^(sex|gender|handedness|site|batch|session|run|block|fold)$/i;
export const ID_NAME =
  /^(#|id|unnamed: [\d.]+|\.\.\.1|level_0|row[ _.]?names|(sample|row|record|case|trial|specimen|lesion|image|cell|user)id|id[ _.-].*|.*[ _.-]id)$/i;
/** Such a column is an id where its values differ: NO may be a gas, and an index a measurement. */
export const NUMBERING_NAME = /^(idx|index|row|((sample|row|record|case|trial)[ _.-]?)?(no\.?|nr\.?|(code )?number))$/i;
/** Such a column is bookkeeping where it only ever rises. */
export const COUNTER_NAME = /^(|x|n|sample|trial|epoch|case|record|time|timestamps?|date|.*id)$/i;
export const GROUP_NAME = /^groups?$/i;

/** Equal for titles that differ only in case, spacing or Unicode form. */
export function titleKey(title: string): string {
  return title.normalize("NFKC").replace(/\s+/g, " ").trim().toLowerCase();
}

/** Whether a column or a variable of this name says who each sample came from. */
export function isSubjectName(name: string): boolean {
  return /(^|\.)(subject|subj|participant|patient|person|animal|mouse|rat|donor|volunteer|sub)s?([ _.-]?(ids?|no|nr|number|#))?$/i.test(
    name,
  );
}

/** Whether it is the id of something that may be measured more than once, as trials and runs are not. */
export function isSpecimenName(name: string): boolean {
  const isId = ID_NAME.test(name) || /^(sample|specimen|name|code|pid)([ _.-]?(name|code|no))?$/i.test(name);
  return (
    isId && !/trial|row|rep|run|block|session|stim|event|epoch|class|label|batch|site|unnamed|level|^#|^\./i.test(name)
  );
}
