/** How ranks solve. Each is a configuration of PETSc. */
export const CLUSTER_METHODS = ['multigrid', 'algebraic', 'jacobi', 'schur', 'bddc', 'feti-dp'] as const;
export type ClusterMethod = (typeof CLUSTER_METHODS)[number];

export interface ClusterOptions {
  ranks: number;
  /** A command and its flags, to which `-n RANKS` and the program are added. Left out, mpirun on this computer. */
  launcher?: string[] | undefined;
  /** An empty folder that all ranks see, and that outlives the job. */
  scratch: string;
}

/** One rank's share of a run. */
export interface RankSummary {
  elements: number;
  /** Those of them that could crack from the start. */
  inelastic: number;
  nodes: number;
  /** Those of them that another rank has too. */
  sharedNodes: number;
  peakBytes: number;
  /** What PETSc sent to other ranks over the whole run, and the reductions that it took part in. */
  sentBytes: number;
  messages: number;
  reductions: number;
}
