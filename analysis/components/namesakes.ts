import type { Component } from '../../recording/model.ts';

/** Whether a component is of a type that a source has named. An older source leaves the namespace out. */
export const isOfType = ({ info }: Component, name: string | undefined, namespace: string | undefined): boolean =>
  !!info.type && info.type.name === name && (namespace === undefined || info.type.namespace === namespace);
