import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import type { Note } from "../../src/tables/notes";
import { noteOf } from "../state/failure";
import { Notice } from "./Notice";
import { Page } from "./Page";

/** Shows why a tab failed to load or draw, where React would leave the pane blank. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: Note }> {
  override state: { failure?: Note } = {};

  static getDerivedStateFromError(error: unknown): { failure: Note } {
    return { failure: noteOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (!failure) return this.props.children;
    return (
      <Page footer={<Button onClick={() => window.location.reload()}>Reload</Button>}>
        <Notice tone="error" title="This page could not be shown" notes={[failure]} />
      </Page>
    );
  }
}
