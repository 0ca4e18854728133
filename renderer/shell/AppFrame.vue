<script setup lang="ts">
import { useEventListener, useTitle } from '@vueuse/core';
import { NAlert } from 'naive-ui';
import { watchEffect } from 'vue';
import { COMMANDS, type CommandName } from '../../main/api/shared/commands.ts';
import ExportDialog from '../export/ExportDialog.vue';
import JobDialog from '../export/JobDialog.vue';
import DropTarget from '../files/DropTarget.vue';
import PathDialog from '../files/PathDialog.vue';
import SweepDialog from '../overview/SweepDialog.vue';
import QueuePanel from '../queue/QueuePanel.vue';
import EmptyProject from '../start/EmptyProject.vue';
import ShapeDialog from '../shape/ShapeDialog.vue';
import StartPage from '../start/StartPage.vue';
import { useOverlay } from '../state/overlays.ts';
import { desktop, usePathChooser } from '../state/paths.ts';
import { useShapeDialog } from '../state/shape.ts';
import { useStudy } from '../state/study.ts';
import { useWorkspace } from '../state/workspace.ts';
import CommandFinder from './CommandFinder.vue';
import { commandOf, dialogIsOpen, typingAside } from './shortcuts.ts';
import StudyBench from './StudyBench.vue';
import TaskDialog from './TaskDialog.vue';
import TopBar from './TopBar.vue';
import { useCommands } from './useCommands.ts';

const workspace = useWorkspace();
const study = useStudy();
const chooser = usePathChooser();
const shapeDialog = useShapeDialog();
const overlay = useOverlay();
const { can, perform } = useCommands();
useTitle(() => (workspace.contents ? `${workspace.contents.name} – Fissura` : 'Fissura'));

const isTextCommand = (name: CommandName): boolean => name === 'undo' || name === 'redo';

useEventListener('keydown', (event) => {
  const name = commandOf(event);
  if (!name || event.defaultPrevented || (isTextCommand(name) && typingAside())) return;
  event.preventDefault();
  if (!dialogIsOpen() && (!event.repeat || isTextCommand(name))) void perform(name);
});

desktop?.onCommand((name) => {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else undoes typing from a menu.
  if (isTextCommand(name) && typingAside()) document.execCommand(name);
  else if (!dialogIsOpen()) void perform(name);
});
watchEffect(() =>
  desktop?.enableCommands(
    (Object.keys(COMMANDS) as CommandName[]).filter((name) => isTextCommand(name) || can(name)),
  ),
);

// A browser asks before it closes on edits that could not be saved.
useEventListener(
  'beforeunload',
  (event) => !desktop && study.saveError !== undefined && event.preventDefault(),
);
</script>

<template>
  <div class="frame">
    <NAlert v-if="!workspace.connected" type="error" :bordered="false">
      Fissura has stopped, so edits are not saved. Start it again, and open the address that it prints.
    </NAlert>
    <NAlert v-else-if="study.saveError" type="error" :bordered="false">
      Your last edits are not saved yet. {{ study.saveError }}
    </NAlert>
    <NAlert v-if="study.forked" type="warning" :bordered="false" closable @close="study.forked = false">
      Another window changed this study while you did. Both versions are kept, and yours is “{{
        study.entry?.name
      }}”.
    </NAlert>
    <template v-if="workspace.contents">
      <TopBar />
      <StudyBench v-if="study.entry" :key="workspace.contents.path" />
      <EmptyProject v-else />
    </template>
    <StartPage v-else-if="workspace.contents === null" />
  </div>
  <PathDialog v-if="chooser.asking" v-bind="chooser.asking" :key="chooser.asking.request.title" />
  <ShapeDialog v-if="shapeDialog.purpose" />
  <ExportDialog />
  <SweepDialog v-if="overlay.shown === 'sweep'" />
  <JobDialog v-if="overlay.shown === 'job'" />
  <QueuePanel v-if="overlay.shown === 'queue'" />
  <CommandFinder v-if="overlay.shown === 'finder'" />
  <TaskDialog />
  <DropTarget />
</template>

<style scoped>
.frame {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
