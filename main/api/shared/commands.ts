/** What the menus can ask of the window. The window shares this file, so it has no Node imports. */

/** Shortcuts are Electron's accelerators, with Ctrl standing for Command on a Mac. */
export const COMMANDS = {
  newProject: { label: 'New project…', shortcut: 'Ctrl+N' },
  openProject: { label: 'Open project…', shortcut: 'Ctrl+O' },
  save: { label: 'Save now', shortcut: 'Ctrl+S' },
  closeProject: { label: 'Close project', shortcut: 'Ctrl+Shift+X' },
  importScanFile: { label: 'Import a scan file…', shortcut: 'Ctrl+I' },
  importScanFolder: { label: 'Import a folder of slices…', shortcut: 'Ctrl+Shift+F' },
  importStudy: { label: 'Import a study file…', shortcut: 'Ctrl+Shift+O' },
  newShape: { label: 'Generate a specimen…', shortcut: 'Ctrl+G' },
  undo: { label: 'Undo', shortcut: 'Ctrl+Z' },
  redo: { label: 'Redo', shortcut: 'Ctrl+Shift+Z' },
  copyStudy: { label: 'Duplicate the study', shortcut: 'Ctrl+D' },
  renameStudy: { label: 'Rename the study…', shortcut: 'F2' },
  removeStudy: { label: 'Delete the study…', shortcut: 'Ctrl+Shift+D' },
  renameSpecimen: { label: 'Rename the specimen…', shortcut: 'Shift+F2' },
  removeSpecimen: { label: 'Remove the specimen…', shortcut: 'Ctrl+Shift+K' },
  exportStudy: { label: 'Export the study file…', shortcut: 'Ctrl+Shift+S' },
  run: { label: 'Run', shortcut: 'Ctrl+Enter' },
  sweep: { label: 'Sweep values or specimens…', shortcut: 'Ctrl+Shift+Enter' },
  pause: { label: 'Pause', shortcut: 'Ctrl+P' },
  resume: { label: 'Resume', shortcut: 'Ctrl+U' },
  cancel: { label: 'Cancel the run', shortcut: 'Ctrl+.' },
  exportRun: { label: 'Export the results…', shortcut: 'Ctrl+E' },
  exportTable: { label: 'Export the table of results…', shortcut: 'Ctrl+Shift+E' },
  exportJob: { label: 'Export a cluster job…', shortcut: 'Ctrl+Shift+H' },
  importJob: { label: 'Import a job’s results…', shortcut: 'Ctrl+Shift+Y' },
  overview: { label: 'Overview', shortcut: 'Ctrl+B' },
  nextStep: { label: 'Next step', shortcut: 'Ctrl+Down' },
  previousStep: { label: 'Previous step', shortcut: 'Ctrl+Up' },
  showQueue: { label: 'Queue of runs', shortcut: 'Ctrl+J' },
  findCommand: { label: 'Find a command or a study…', shortcut: 'Ctrl+K' },
  toggleTheme: { label: 'Light or dark', shortcut: 'Ctrl+Shift+L' },
} satisfies Record<string, { label: string; shortcut: string }>;

export type CommandName = keyof typeof COMMANDS;

/** Groups of commands, for the system's menus and the window's own. */
export const MENUS = {
  Project: [
    ['newProject', 'openProject', 'save', 'closeProject'],
    ['importScanFile', 'importScanFolder', 'importStudy', 'newShape'],
    ['exportTable'],
  ],
  Edit: [
    ['undo', 'redo'],
    ['renameSpecimen', 'removeSpecimen'],
  ],
  Study: [
    ['run', 'sweep', 'pause', 'resume', 'cancel'],
    ['exportRun', 'exportStudy'],
    ['exportJob', 'importJob'],
    ['copyStudy', 'renameStudy', 'removeStudy'],
  ],
  View: [['overview', 'nextStep', 'previousStep'], ['showQueue', 'findCommand'], ['toggleTheme']],
} satisfies Record<string, CommandName[][]>;
