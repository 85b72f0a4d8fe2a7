// Logistic regression on covariances in the tangent space (Barachant, Bonnet, Congedo and Jutten 2012),
// or on the features that the other maps' files describe.
import type { Method } from "../types.ts";
import { logisticRegression } from "./logistic.ts";

export const tangentLr: Method = {
  ...logisticRegression,
  id: "tangent-lr",
  label: "Tangent space + LR",
  description: "Logistic regression on covariances in the tangent space: the Riemannian standard for motor imagery.",
  colour: "#A6761D",
  gloss: "L2-penalised logistic regression",
  paradigms: ["rhythms"],
  input: { id: "covariance" },
};

export const xdawnLr: Method = {
  ...logisticRegression,
  id: "xdawn-lr",
  label: "xDAWN + tangent space",
  description:
    "Logistic regression on xDAWN covariances in the tangent space: the Riemannian standard for evoked responses.",
  colour: "#882255",
  gloss: "L2-penalised logistic regression",
  paradigms: ["evoked"],
  input: { id: "xdawn" },
};

export const fbcspLr: Method = {
  ...logisticRegression,
  id: "fbcsp-lr",
  label: "Filter-bank CSP",
  description: "Common spatial patterns in each of six bands, then logistic regression on their log powers.",
  colour: "#6B5BCD",
  gloss: "L2-penalised logistic regression",
  paradigms: ["rhythms"],
  input: { id: "fbcsp" },
};
