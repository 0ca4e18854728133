import { defineStore } from 'pinia';
import { ref } from 'vue';

/** What lies over the workbench, of the things that commands open. */
export const useOverlay = defineStore('overlay', () => ({
  shown: ref<'sweep' | 'job' | 'queue' | 'finder'>(),
}));
