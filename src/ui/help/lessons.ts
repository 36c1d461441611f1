export const LESSONS = [
  {
    id: "two-stages",
    title: "Two lotteries, one experiment",
    question: "How is a split-plot randomized, and why is one effect so much harder to pin down?",
  },
  {
    id: "false-findings",
    title: "Why ordinary regression finds false effects",
    question: "What goes wrong when pupils of one school are counted as independent?",
  },
  {
    id: "weights",
    title: "Unequal sizes, and how weights help",
    question: "How can a plain average be biased in a randomized experiment?",
  },
  {
    id: "shift",
    title: "Horvitz–Thompson against Hajek",
    question: "Should adding ten points to every score change the answer?",
  },
  {
    id: "same-numbers",
    title: "Two roads to the same numbers",
    question: "Is a regression valid when its model is not?",
  },
  {
    id: "covariates",
    title: "Covariates, and why size is one",
    question: "How does what you knew beforehand sharpen an estimate?",
  },
  {
    id: "randomization-test",
    title: "A randomization test, draw by draw",
    question: "Where does a p-value come from, and why divide by a standard error?",
  },
  {
    id: "spillovers",
    title: "Spillovers, and how to see them",
    question: "What does comparing treated pupils with their untreated schoolmates miss?",
  },
] as const;

/** A lesson's address is #/lessons/ID. Once released, it stays. */
export type LessonId = (typeof LESSONS)[number]["id"];
