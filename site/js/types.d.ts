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
  /** The order that directs the voted DAG, from a link. Empty: the best one found. */
  voted: string[];
}

type Arc = [from: string, to: string];
/** As `Edge` in web/pictures.py. */
type Edge = [
  from: string,
  to: string,
  kind: string,
  weight?: number,
  mark?: string,
  label?: string,
  tip?: string,
];

interface Route {
  nodes: string[];
  marks: string[];
}

/** What a picture shows beside its edges. */
interface Marks {
  /** A class for some nodes. */
  nodes?: Map<string, string>;
  /** The graph's own variables. The others recede. */
  own?: string[];
  /** Routes to bring out. */
  routes?: Route[];
  /** Edges to bring out, by `edgeKey`. */
  lit?: Set<string>;
  /** Whether the other edges recede. With routes, they do unless this is false. */
  fade?: boolean;
  /** Arcs with a hollow head, by `edgeKey`. */
  hollow?: Set<string>;
  onedge?: (edge: Edge) => unknown;
  /** The word for what `onedge` does, as in "Why A -> B?". */
  action?: string;
  onnode?: (name: string) => unknown;
  caption?: string;
  /** False leaves out the tools of a large picture; it still follows those of the others. */
  tools?: boolean;
}

/** From `frame` in web/pictures.py. */
interface Frame {
  nodes: string[];
  arcs: Arc[];
  main: Arc[];
  /** Whether the arcs need room for labels. */
  labelled?: boolean;
}

/** A setting that would cure an error or a notice. */
type Remedy = [name: string, value: unknown];

interface Notice {
  text: string;
  /** The text without its place. */
  message?: string;
  kind: string;
  data?: { remedy?: Remedy | null };
}

/** A graph as drawn, with its own variables. */
interface Input {
  name: string;
  nodes: string[];
  edges: Edge[];
}

interface Panel {
  nodes: string[];
  /** Of all inputs. */
  names: string[];
  /** Those that are switched on. */
  inputs: Input[];
  frame: Frame;
  /** The positions that the input named `author` gives. */
  arrangement: { author: string; positions: [string, Point][] } | null;
  keepsDirections: boolean;
  /** The `tiers:` lines. Null is `*`. */
  tiers: (string[] | null)[][];
  notices: Notice[];
  matrix: boolean;
  formats: [name: string, label: string][];
}

/** The strict consensus. */
interface Answer {
  order: string[];
  pinned: boolean;
  complete: boolean;
  dense: boolean;
  notices: Notice[];
  edges: Edge[];
  reversible: Arc[];
  frame: Frame;
  families: [node: string, states: number, parents: string[], parameters: string][];
  /** One for each of the panel's inputs. */
  maps: Edge[][];
}

interface Score {
  /** It starts with `count`. */
  sentence: string;
  count: string;
  /** What the constraints cost, as a sentence. */
  price: string | null;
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
  panel: Panel;
  answer: Answer;
  score: Score;
}

interface Verdict {
  dag: string;
  text: string;
  route: Route | null;
}

interface Statement {
  x: string[];
  y: string[];
  given: string[];
}

type Point = [x: number, y: number];

interface Size {
  width: number;
  height: number;
}

interface Box extends Size {
  x: number;
  y: number;
}

interface Label extends Size {
  lines: string[];
}

interface Layout {
  bounds: Box;
  /** `x` and `y` are the centre. */
  nodes: Map<string, Box & Label>;
  /** Bézier points from border to border, by `edgeKey`. */
  routes: Map<string, Point[]>;
  /** Whether all labels can be read without zooming. */
  fits?: boolean;
  /** The input whose positions it has, or would have if they were switched on. */
  author?: string;
}

/** An answer with its layout, which is null when there are too many nodes to draw. */
interface Shown {
  panel: Panel;
  answer: Answer;
  layout: Layout | null;
}

interface Problem {
  message: string;
  line?: number | null;
  retry?: boolean;
  remedy?: Remedy | null;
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
  notices: Notice[];
  /** The last text that could be read. */
  panel: Panel | null;
  /** Whether `panel` is that of `work`, and Python holds the same. */
  read: boolean;
  offered: Offer;
  /** Whether the user's own positions are used, and the width in px that a picture has. */
  placing: { own: boolean; width: number };
  shown: Shown | null;
  score: Score | null;
  /** Whether `shown` is the final answer for `work`, and Python holds the same. */
  settled: boolean;
  searching: boolean;
  /** Jobs under way, beside the search, that the page waits for. */
  pending: number;
}

interface View {
  section: string;
  name: string;
  title: string;
  /** A sentence beside its title. */
  about?: string;
  /** Whether it takes the graphs as drawn, and so needs no strict consensus. */
  asDrawn?: boolean;
}

/** A graph that can be exported: as text by its `job`, and as a picture if it has `edges`. */
interface Subject {
  label: string;
  /** The name of the download, without an extension. */
  file: string;
  /** It gets `args` and `format`, and replies as `exported` in web/replies.py does. */
  job?: string;
  args?: object;
  edges?: Edge[];
  layout?: Layout | null;
  marks?: Marks;
}

/** What the open view adds to Export, to the notices and to links. */
interface Offer {
  subjects: Subject[];
  notices: Notice[];
  /** That of the strict consensus, if the view shows it and it is not pinned. */
  order: string[];
  voted: string[];
}

/** What a view gets. It is rendered again whenever the text, the inputs in use or `query` change. */
interface ViewContext {
  panel: Panel;
  query: Record<string, string>;
  /** It keeps its content from one rendering to the next. */
  controls: HTMLElement;
  /** Run a job, and show what `render` makes of each reply below the controls. */
  show(job: string, args: object, render: (value: any) => Child | Promise<Child>): void;
  offer(offered: Partial<Offer>): void;
}

/** What a view of the strict consensus gets. */
type ConsensusContext = ViewContext & Shown;

type Child = Node | string | false | null | undefined | Child[];

declare const RELEASE: { name: string; files: string[] };
