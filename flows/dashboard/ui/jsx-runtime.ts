// What tsc compiles JSX into. Components get their children as a prop, which keeps them typed.
import type { Component, NativeElements, ReservedProps, VNode, VNodeArrayChildren, VNodeChild } from "vue";
import { Fragment, h } from "./vue.js";

export namespace JSX {
  export type Element = VNode;
  export type ElementType = keyof IntrinsicElements | ((props: never) => VNodeChild);
  export type IntrinsicAttributes = ReservedProps;
  export type IntrinsicElements = {
    [Tag in keyof NativeElements]: NativeElements[Tag] & { children?: VNodeChild };
  };
}

type Props = Record<string, unknown> & { children?: VNodeChild };

function jsx(type: string | typeof Fragment | Component, props: Props, key?: string | number): VNode {
  if (typeof type === "string" || type === Fragment) {
    const { children = [], ...attributes } = props;
    const list: VNodeArrayChildren = Array.isArray(children) ? children : [children];
    return h(type as string, { ...attributes, key }, list);
  }
  // Vue would also bind a function component's onClick and class to its root element.
  return h(Object.assign(type, { inheritAttrs: false }) as Component, { ...props, key });
}

export { Fragment, jsx, jsx as jsxs };
