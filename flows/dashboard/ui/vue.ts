import type * as Vue from "vue";

/** FlowFuse's own Vue: a second copy could not render inside its pages. */
export const {
  computed,
  defineComponent,
  Fragment,
  h,
  onMounted,
  onUnmounted,
  ref,
  shallowReactive,
  shallowRef,
  Teleport,
  watch,
} = (globalThis as unknown as { Vue: typeof Vue }).Vue;

/** A component with state. `setup` runs once and returns the render function; `props` is reactive. */
export function component<Props extends object>(setup: (props: Props) => () => Vue.VNodeChild) {
  const definition = defineComponent({ inheritAttrs: false, setup: (_, { attrs }) => setup(attrs as Props) });
  return definition as unknown as (props: Props) => Vue.VNode;
}
