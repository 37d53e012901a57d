// The shapes that the modules share. Python's side of them is in consensus_dag/web.

/** What a link restores. */
interface Work {
  text: string;
  off: string[];
  /** The order to show, from a link. Empty: the best one found. */
  order: string[];
  view: string;
  step: number;
  query: Record<string, string>;
}

type Arc = [from: string, to: string];
/** `share` is the share of the inputs that join the two nodes. */
type Edge = [from: string, to: string, kind: string, share?: number];

interface Frame {
  nodes: string[];
  arcs: Arc[];
}

interface Input {
  name: string;
  on: boolean;
  edges: Edge[];
  map: Edge[];
}

interface Answer {
  order: string[];
  pinned: boolean;
  complete: boolean;
  matrix: boolean;
  warnings: string[];
  edges: Edge[];
  reversible: Arc[];
  frame: Frame;
  families: [node: string, states: number, parents: string[], parameters: string][];
  inputs: Input[];
  formats: [name: string, label: string][];
}

interface Score {
  sentence: string;
  parameters: string;
  bound: string;
  share: number;
  optimal: boolean;
  better: string | null;
}

interface Example extends Partial<Work> {
  slug: string;
  title: string;
  about: string;
  text: string;
  answer: Answer;
  score: Score;
}

interface Verdict {
  dag: string;
  text: string;
  route: { nodes: string[]; marks: string[] } | null;
}

interface Statement {
  x: string[];
  y: string[];
  given: string[];
}

type Point = [x: number, y: number];

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Layout {
  bounds: Box;
  /** `x` and `y` are the centre. */
  nodes: Map<string, Box>;
  /** Bézier points from border to border, by `pairKey`. */
  routes: Map<string, Point[]>;
}

/** An answer with its layout, which is null when there are too many nodes to draw. */
interface Shown {
  answer: Answer;
  layout: Layout | null;
}

interface Problem {
  message: string;
  line?: number | null;
  retry?: boolean;
}

interface State {
  work: Work;
  example: Example | null;
  /** The last text that New or a view put into the editor. */
  template: string;
  /** What Python is loading; empty once it is ready. */
  stage: string;
  /** Why nothing can be computed. */
  failure: Problem | null;
  /** What is wrong with the text or the link. */
  problem: Problem | null;
  /** Files that could not be opened. */
  refused: string[];
  notices: string[];
  shown: Shown | null;
  score: Score | null;
  /** Whether `shown` is the final answer for `work`, and Python holds the same. */
  settled: boolean;
  searching: boolean;
  /** Jobs under way, beside the search, that the page waits for. */
  pending: number;
}

/** What a view gets. `show` runs the view's job and renders its replies. */
interface ViewContext {
  answer: Answer;
  layout: Layout | null;
  query: Record<string, string>;
  controls: HTMLElement;
  show(job: string, args: object, render: (value: any) => Child | Promise<Child>): void;
}

type Child = Node | string | false | null | undefined | Child[];

declare const RELEASE: { name: string; files: string[] };
