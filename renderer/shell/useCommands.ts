import { useMessage } from 'naive-ui';
import type { CommandName } from '../../main/api/shared/commands.ts';
import { PROJECT_EXTENSION, SCAN_FORMATS, type PathRequest } from '../../main/api/shared/desktop.ts';
import { importedSentence } from '../../main/study/cluster-job.ts';
import { messageOf } from '../../main/study/errors.ts';
import { checkRunsOnRanks } from '../../main/study/on-ranks.ts';
import { parseStudy } from '../../main/study/parse.ts';
import { whyNotResumable } from '../../main/study/resume.ts';
import { useImportStudy } from '../files/useImportStudy.ts';
import { useImportScan } from '../scan/useImportScan.ts';
import { api } from '../state/api.ts';
import { useExportDialog } from '../state/export.ts';
import { useOverlay } from '../state/overlays.ts';
import { useOverview } from '../state/overview.ts';
import { fileName, usePathChooser } from '../state/paths.ts';
import { useRuns } from '../state/runs.ts';
import { useShapeDialog } from '../state/shape.ts';
import { STEP_NAMES, useStep } from '../state/steps.ts';
import { useStudy } from '../state/study.ts';
import { useWorkspace } from '../state/workspace.ts';
import { useTheme } from '../ui/theme.ts';
import { useAskName, useAttempt, useConfirm } from './useAttempt.ts';

const PROJECT = { name: 'Fissura project', extension: PROJECT_EXTENSION };
const STUDY = { name: 'Study file', extension: 'json' };

/** These wait for no save, so that keys pressed in quick succession keep their order. */
const AT_ONCE: CommandName[] = [
  'undo',
  'redo',
  'overview',
  'nextStep',
  'previousStep',
  'findCommand',
  'save',
];

export interface Commands {
  can: (name: CommandName) => boolean;
  perform: (name: CommandName) => Promise<void>;
}

/** What buttons, menus and shortcuts do. Each command gives its work, or nothing where it does not apply. */
export function useCommands(): Commands {
  const [workspace, study, runs, theme] = [useWorkspace(), useStudy(), useRuns(), useTheme()];
  const [attempt, confirm, message, { choose }] = [
    useAttempt(),
    useConfirm(),
    useMessage(),
    usePathChooser(),
  ];
  const exportDialog = useExportDialog();
  const shapeDialog = useShapeDialog();
  const withPath =
    (request: PathRequest, work: (path: string) => Promise<unknown>) => async (): Promise<void> => {
      const path = await choose(request);
      if (path !== null) await work(path);
    };
  const [importScan, importStudy, askName] = [useImportScan(), useImportStudy(), useAskName()];
  const [step, overlay, overview] = [useStep(), useOverlay(), useOverview()];
  const stepBy = (by: number): (() => unknown) | undefined => {
    const name = STEP_NAMES[STEP_NAMES.indexOf(step.current) + by];
    return study.entry && name && (() => (step.current = name));
  };

  const commands: Record<CommandName, () => (() => unknown) | false | null | undefined> = {
    newProject: () =>
      withPath(
        {
          title: 'New project',
          action: 'Create',
          kind: 'save',
          filter: PROJECT,
          name: `project.${PROJECT_EXTENSION}`,
        },
        (path) =>
          api.createProject({
            path: path.endsWith(`.${PROJECT_EXTENSION}`) ? path : `${path}.${PROJECT_EXTENSION}`,
          }),
      ),
    openProject: () =>
      withPath({ title: 'Open a project', action: 'Open', kind: 'file', filter: PROJECT }, (path) =>
        api.openProject({ path }),
      ),
    save: () => study.entry && study.save,
    closeProject: () => workspace.contents && (() => api.closeProject({})),
    importScanFile: () =>
      workspace.contents &&
      withPath(
        { title: 'Import a scan', action: 'Import', kind: 'either', formats: SCAN_FORMATS },
        importScan,
      ),
    importScanFolder: () =>
      workspace.contents &&
      withPath(
        { title: 'Import a folder of slices', action: 'Import', kind: 'folder', formats: SCAN_FORMATS },
        importScan,
      ),
    importStudy: () =>
      workspace.contents &&
      withPath({ title: 'Import a study file', action: 'Import', kind: 'file', filter: STUDY }, importStudy),
    newShape: () => workspace.contents && (() => (shapeDialog.purpose = 'new')),
    exportStudy: ({ entry } = study) =>
      entry &&
      withPath(
        {
          title: 'Export the study file',
          action: 'Export',
          kind: 'save',
          filter: STUDY,
          name: `${fileName(entry.name)}.study.json`,
        },
        async (path) => {
          await api.exportStudy({ id: entry.id, path });
          message.success(`Wrote ${path}`);
        },
      ),
    copyStudy: ({ entry } = study) =>
      entry && (async () => study.open(await api.copyStudy({ id: entry.id }))),
    renameStudy: ({ entry } = study) =>
      entry && (async () => study.rename((await askName('Rename the study', entry.name)) ?? entry.name)),
    removeStudy: ({ entry } = study) =>
      entry &&
      (async () => {
        const last = study.all.every(({ id, scanId }) => id === entry.id || scanId !== entry.scanId);
        const text = `Its runs are deleted with it${last ? ', and so is its specimen, which has no other study' : ''}.`;
        if (await confirm(`Delete “${entry.name}”?`, text)) await api.removeStudy({ id: entry.id });
      }),
    renameSpecimen: ({ scan } = study) =>
      scan &&
      (async () =>
        api.describeSpecimen({ scanId: scan.id, name: await askName('Rename the specimen', scan.name) })),
    removeSpecimen: ({ scan } = study) =>
      scan &&
      (async () => {
        const text =
          'Its studies and their runs are deleted with it. The files that it came from are not touched.';
        if (await confirm(`Delete “${scan.name}”?`, text)) await api.removeSpecimen({ scanId: scan.id });
      }),
    undo: () => study.canTravel('undo') && (() => study.travel('undo')),
    redo: () => study.canTravel('redo') && (() => study.travel('redo')),
    run: () =>
      study.entry &&
      (async () => (await runs.start()) || message.info('The run is queued, with the study as it is now.')),
    sweep: () =>
      study.entry &&
      (() => {
        runs.checkReady();
        overlay.shown = 'sweep';
      }),
    pause: ({ current, waiting, paused } = workspace.queue) =>
      current && (current.stepped || (waiting.length > 0 && !paused)) && (() => api.pauseQueue({})),
    // In the Results step, it is of the run that is shown.
    resume: ({ shown } = runs) =>
      workspace.queue.paused && step.current !== 'results'
        ? () => api.resumeQueue({})
        : shown && !shown.summary && !workspace.running && !whyNotResumable(shown) && (() => runs.resume({})),
    cancel: ({ current } = workspace.queue) => current && (() => api.cancelQueued({ id: current.id })),
    exportTable: ({ sweep } = overview) =>
      (sweep ?? workspace.contents?.runs[0]) &&
      withPath(
        {
          title: 'Export the table as .xlsx or .csv',
          action: 'Export',
          kind: 'save',
          name: `${fileName(sweep?.name ?? workspace.contents?.name ?? '')}.xlsx`,
        },
        async (chosen) => {
          const path = /\.(csv|xlsx)$/i.test(chosen) ? chosen : `${chosen}.xlsx`;
          await api.exportTable({ sweepId: sweep?.id, path });
          message.success(`Wrote ${path}`);
        },
      ),
    exportJob: () =>
      study.entry &&
      (() => {
        runs.checkReady();
        checkRunsOnRanks(parseStudy(study.draft));
        overlay.shown = 'job';
      }),
    importJob: () =>
      study.entry &&
      withPath(
        { title: 'Import the results in a job’s folder', action: 'Import', kind: 'folder' },
        async (folder) => {
          const imported = await api.importJob({ folder });
          await workspace.refresh();
          await runs.show(imported.studyId, imported.runId);
          message.success(importedSentence(imported), { duration: 10_000 });
        },
      ),
    overview: () => study.entry && (() => (step.current = 'overview')),
    nextStep: () => stepBy(1),
    previousStep: () => stepBy(-1),
    showQueue: () => study.entry && (() => (overlay.shown = 'queue')),
    findCommand: () => () => (overlay.shown = 'finder'),
    exportRun: ({ shown } = runs) =>
      shown && shown.status !== 'running' && (() => (exportDialog.runId = shown.id)),
    toggleTheme: () => theme.toggle,
  };

  return {
    can: (name) => Boolean(commands[name]()),
    perform: (name) =>
      attempt(async () => {
        const work = commands[name]();
        if (!work) return;
        // A study that cannot be saved must not trap the user in its project.
        if (!AT_ONCE.includes(name))
          await study.save().catch((error: unknown) => message.error(messageOf(error)));
        await work();
      }),
  };
}
