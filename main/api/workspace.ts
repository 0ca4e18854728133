import { EventEmitter, once } from 'node:events';
import { parse } from 'node:path';
import type { JobControl } from '../engine/client.ts';
import { PreviewEngine } from '../jobs/preview.ts';
import { ResidentEngine } from '../jobs/resident.ts';
import { resumeRun } from '../jobs/run-study.ts';
import type { Access } from '../project/file.ts';
import { Project, type ProjectHoldings } from '../project/project.ts';
import { InputError } from '../study/errors.ts';
import type { RunUpdate } from '../study/result.ts';
import type { LazyField, RunEntry } from '../study/run.ts';
import { DropFolder } from './drop.ts';
import { RunQueue, type QueueStatus } from './queue.ts';
import { noteRecent } from './recent.ts';

/** A status request is answered after this long even with no news, to notice what other processes did. */
const QUIET_MS = 2000;

/** Work under way in an engine. */
export interface Task {
  id: number;
  kind: 'import' | 'run' | 'export' | 'measure';
  text: string;
  fraction: number | null;
}

/** Each has an engine of its own, so that slow edits of the phases do not hold up the grey slices. */
type Previewers = Record<'files' | 'volume' | 'grey' | 'labels' | 'specimen', PreviewEngine>;

export interface Status {
  /** Changes with anything. */
  revision: number;
  /** Changes when the contents must be fetched again. */
  contentsRevision: number;
  tasks: Task[];
  queue: QueueStatus;
}

export type ListedRun = RunEntry & { fields: Omit<LazyField, 'read'>[] };

export interface Contents extends ProjectHoldings {
  path: string;
  name: string;
  runs: ListedRun[];
}

interface OpenProject {
  project: Project;
  viewer: ResidentEngine;
  rebuilder: ResidentEngine;
}

/** The one open project of a host, and the work on it. */
export class Workspace {
  readonly drop = new DropFolder();
  /** The folders that exports have filled, each with the name of its PDF if it has one. */
  readonly exported = new Map<string, string | null>();
  readonly queue = new RunQueue({
    track: (work, abort) => this.track('run', work, abort),
    changed: (contents) => (contents ? this.contentsChanged() : this.#changed()),
    resume: (runId, control) => resumeRun(this.project, runId, {}, control),
    likely: ({ studyId, stepped }) => this.project.runs.lastSeconds(studyId, stepped),
  });
  #open: OpenProject | undefined;
  readonly #work = new Map<Task, { abort: AbortController; done: Promise<unknown> }>();
  readonly #news = new EventEmitter().setMaxListeners(0);
  #revision = 0;
  #contentsRevision = 0;
  #outsideVersion = 0;
  #taskCount = 0;
  #previewers: Previewers | undefined;

  get project(): Project {
    return this.#opened().project;
  }

  /** The engine that cuts slices and surfaces. */
  get viewer(): ResidentEngine {
    return this.#opened().viewer;
  }

  /** The engine that solves for earlier states of a run, which would hold the viewer up. */
  get rebuilder(): ResidentEngine {
    return this.#opened().rebuilder;
  }

  get tasks(): Task[] {
    return [...this.#work.keys()];
  }

  /** All tasks with ids up to this have ended, but for runs. */
  get tasksEnded(): number {
    const oldest = this.tasks.find(({ kind }) => kind !== 'run');
    return oldest ? oldest.id - 1 : this.#taskCount;
  }

  get previewers(): Previewers {
    this.#opened();
    return (this.#previewers ??= {
      files: new PreviewEngine(),
      volume: new PreviewEngine(),
      grey: new PreviewEngine(),
      labels: new PreviewEngine(),
      specimen: new PreviewEngine(),
    });
  }

  /** If the new project is refused, the old one stays open. */
  async open(path: string, access: Access): Promise<void> {
    this.refuseIfBusy();
    const project = new Project(path, access);
    const closing = this.#release();
    this.#open = { project, viewer: new ResidentEngine(), rebuilder: new ResidentEngine() };
    noteRecent(project.path);
    this.contentsChanged();
    await closing;
  }

  /** Work under way is cancelled, and recorded so. */
  async close(): Promise<void> {
    this.queue.drop(() => true);
    for (const { abort } of this.#work.values()) abort.abort();
    await Promise.allSettled([...this.#work.values()].map(({ done }) => done));
    const closing = this.#release();
    this.contentsChanged();
    await Promise.all([closing, this.drop.end()]);
  }

  /** With no test, any work counts, and so do runs that wait. */
  refuseIfBusy(hinders?: (task: Task) => boolean): void {
    if (this.tasks.some(hinders ?? (() => true)))
      throw new InputError('Work is under way in this project. Wait for it, or cancel it.');
    if (!hinders && this.queue.status.waiting.length > 0)
      throw new InputError('Runs are waiting in the queue. Resume it, or cancel them.');
  }

  contents(): Contents | null {
    if (!this.#open) return null;
    const { path, runs } = this.project;
    const holdings = this.project.holdings();
    const withFields = holdings.runs.map((run) => ({
      ...run,
      fields: runs.fields(run.id).map(({ name, on, components }) => ({ name, on, components })),
    }));
    return { path, name: parse(path).name, ...holdings, runs: withFields };
  }

  contentsChanged(): void {
    this.#contentsRevision++;
    this.#changed();
  }

  /** Waits for news past the revision that the caller has seen. */
  async status(seen?: number): Promise<Status> {
    if (seen === this.#revision) {
      await once(this.#news, 'change', { signal: AbortSignal.timeout(QUIET_MS) }).catch(() => undefined);
    }
    const outsideVersion = this.#open?.project.outsideVersion() ?? 0;
    if (outsideVersion !== this.#outsideVersion) this.contentsChanged();
    this.#outsideVersion = outsideVersion;
    return {
      revision: this.#revision,
      contentsRevision: this.#contentsRevision,
      tasks: this.tasks,
      queue: this.queue.status,
    };
  }

  /** Does work that the window shows with its progress, and can cancel. */
  track<Result>(
    kind: Task['kind'],
    work: (control: JobControl<RunUpdate>) => Promise<Result>,
    abort = new AbortController(),
  ): Promise<Result> {
    const task: Task = { id: ++this.#taskCount, kind, text: 'Starting', fraction: null };
    const onUpdate = (update: RunUpdate): void => {
      if (update.type === 'progress') Object.assign(task, { text: update.text, fraction: update.fraction });
      this.#changed();
    };
    const done = work({ signal: abort.signal, onUpdate }).finally(() => {
      this.#work.delete(task);
      this.contentsChanged();
    });
    this.#work.set(task, { abort, done });
    this.#changed();
    return done;
  }

  cancel(id: number): void {
    for (const [task, { abort }] of this.#work) if (task.id === id) abort.abort();
  }

  #changed(): void {
    this.#revision++;
    this.#news.emit('change');
  }

  #opened(): OpenProject {
    if (!this.#open) throw new InputError('No project is open. Open one, or make a new one.');
    return this.#open;
  }

  async #release(): Promise<void> {
    const open = this.#open;
    for (const engine of Object.values(this.#previewers ?? {})) void engine.close();
    this.#previewers = undefined;
    this.queue.dismissRefusals();
    this.#open = undefined;
    open?.project.close();
    await Promise.all([open?.viewer.close(), open?.rebuilder.close()]);
  }
}
