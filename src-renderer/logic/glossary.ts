import type { Fact } from "./options.ts";

interface Entry {
  term: string;
  text: string;
}

const entry = (term: string, text: string): Entry => ({ term, text });

/** One sentence for each term of art that the screens use. Options and methods bring their own from the core. */
export const GLOSSARY = {
  accuracy: entry("Accuracy", "The share of test samples that got the right label."),
  balancedAccuracy: entry(
    "Balanced accuracy",
    "The mean of the classes' own accuracies, so that a large class cannot hide a small one.",
  ),
  f1: entry("F1", "The harmonic mean of precision and recall, which is high only when both are."),
  kappa: entry("Kappa", "Agreement with the true labels beyond what luck would give: 0 is luck, 1 is perfect."),
  auc: entry(
    "AUC",
    "How often the model ranks a sample of one class above a sample of the other: 0.5 is luck, 1 is perfect.",
  ),
  recall: entry("Recall", "The share of a class's samples that the model found."),
  precision: entry("Precision", "The share of the samples given a label that truly have it."),
  chance: entry(
    "Chance",
    "What guessing scores: in balanced accuracy one over the number of classes, in accuracy the commonest class's share.",
  ),
  interval: entry("95% interval", "The range in which the score on new data of the same kind plausibly lies."),
  probability: entry("Probability", "How sure the model is, calibrated on samples that it was not fitted to."),
  uneven: entry(
    "Uneven classes",
    "Labels treat the classes alike, while probabilities allow for their sizes: the smaller class can be chosen at under 50%.",
  ),
  decision: entry(
    "Score",
    "The model's raw output: of two classes, a positive score means the second; of more, the highest wins.",
  ),
  shape: entry("Shape", "Each sample is a matrix of this many rows and columns, such as channels by times."),
  group: entry("Groups", "Samples that belong together, such as one session's, and stay on one side of every split."),
  testPart: entry("Test part", "Samples kept out of fitting and tuning, and used only to score the finished model."),
  fold: entry("Folds", "The parts of a cross-validation, each scored once by a model fitted to the others."),
  fits: entry("Fits", "How many models will be fitted, tuning included; hopeless candidates may be dropped early."),
  tuning: entry("Tuning", "Choosing parameters by cross-validation inside the training part, never on test samples."),
  sweep: entry("Sweep", "Repeating the study at each of several fixed values, to see how much a parameter matters."),
  noise: entry(
    "Noise",
    "Damage done to the data on purpose, the same for every method, to see which ones withstand it.",
  ),
  unfamiliar: entry(
    "Unfamiliar",
    "An unfamiliar sample is further from the training data than about 99% of their own kind. It may belong to none of the classes, whatever its probability.",
  ),
  recipe: entry("Recipe", "A filter, a time window and features that suit one kind of experiment."),
  dropped: entry("Dropped", "Trials lost because they were too large, crossed a gap or ran off the recording."),
  pair: entry("Pair", "With more than two classes, one model is fitted for each pair of them."),
  weights: entry("Weights W", "The matrix that a sample is multiplied with, entry by entry, to give its score."),
  rank: entry("Rank", "The number of row-by-column patterns that add up to the weights."),
  component: entry(
    "Component",
    "One pattern over rows times one over columns, such as a scalp map and its time course.",
  ),
  pattern: entry("Pattern", "What a component looks like in the data, and so the one to read as anatomy."),
  filter: entry("Filter", "The weights that extract a component, which also cancel noise and so can mislead."),
  slack: entry("Slack", "How far a sample falls short of the margin: above 1 it is on the wrong side."),
  setAside: entry(
    "Set aside",
    "Training samples that the model suspects of being wrongly labelled or artefacts: a reason to look, not a verdict.",
  ),
  farOut: entry(
    "Far from the rest",
    "Over 5 times as far from the mean as is usual, like an artefact, and so left out of the fit.",
  ),
  doubtful: entry(
    "Label in doubt",
    "Models fitted without the sample put it firmly in another class, though it was not taken out of the final fit.",
  ),
  givenUp: entry(
    "Given up on",
    "So far from where its label belongs that the fit stopped trying, and it has no pull on the weights.",
  ),
  averaging: entry(
    "Averaging",
    "Blending the fits of the best settings, which is steadier than trusting the single best.",
  ),
  threshold: entry("Threshold", "The score at which the label changes from one class to the other."),
  safe: entry("Safe", "Training samples beyond the margin on the right side, which do not affect the fit."),
  active: entry("Active", "Training samples inside the margin, which pull on the weights."),
  objective: entry(
    "Objective",
    "The quantity that the solver lowers: the size of the weights plus the cost of errors.",
  ),
  converged: entry("Converged", "The solver stopped because the fit no longer changed, not because it hit its cap."),
  gap: entry("Duality gap", "A bound on how far the fit is from the best possible one, relative to its objective."),
  stationarity: entry(
    "Stationarity residual",
    "How much a small change of the weights could still gain; near 0 means that none would.",
  ),
  balance: entry("Balance", "The net pull of the two classes on the offset b, which is 0 at a stationary point."),
  largestSlack: entry(
    "Largest active slack",
    "How far the fit is from meeting the margin exactly on the samples that it keeps.",
  ),
  paired: entry(
    "p (Holm)",
    "How often equal methods would differ this much on the same folds, corrected for the number of pairs tested.",
  ),
  toLeader: entry(
    "p (leader)",
    "How often an equal method would trail the leader this much, corrected for the leader's number of rivals.",
  ),
  againstChance: entry(
    "p",
    "How often guessing would score this well; below 0.05 when the interval lies above chance.",
  ),
  overPeople: entry("p (corrected)", "The p against chance, corrected for the number of people who were tested."),
  tTest: entry("Corrected resampled t-test", "A paired test that allows for folds sharing their training samples."),
  wilcoxon: entry("Wilcoxon test", "A paired test by ranks, over datasets or subjects, that assumes no bell curve."),
  friedman: entry("Friedman test", "A test of whether any method ranks above the others over datasets or subjects."),
  permutation: entry("p (shuffled)", "How often shuffled labels scored as well as the true ones."),
  seed: entry("Seed", "The number that every random draw follows from, so that a run can be repeated exactly."),
  workspace: entry("Workspace", "The folder that holds your datasets, runs and models."),
} satisfies Record<string, Entry>;

export type TermId = keyof typeof GLOSSARY;

export function termFact(id: TermId, value: string): Fact {
  return { label: GLOSSARY[id].term, help: GLOSSARY[id].text, value };
}
