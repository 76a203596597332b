import { Button, Spinner } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { OwnData } from "../data/OwnData";
import { useStore } from "../state/store";
import type { TabProps } from "../tabs";
import { Page } from "../views/Page";
import { Start } from "./Start";
import { StudyPage } from "./StudyPage";

export function PlanTab({ desk }: TabProps): ReactElement {
  const { studies, study, setup, trouble } = useStore(desk);
  const [adding, setAdding] = useState(false);
  const [pointing, setPointing] = useState(false);
  if (!studies) {
    const retry = (): void => {
      desk.dismiss();
      void desk.refresh();
    };
    return (
      <Page>
        {trouble ? <Button onClick={retry}>Try again</Button> : <Spinner size="small" label="Reading the workbook" />}
      </Page>
    );
  }
  if (adding || study === undefined || !setup) {
    return (
      <Start
        desk={desk}
        another={study !== undefined}
        onDone={() => setAdding(false)}
        onOwnData={() => setPointing(true)}
      />
    );
  }
  if (pointing && setup.model) {
    return (
      <OwnData
        key={`${study} ${setup.model.name}`}
        desk={desk}
        study={study}
        setup={setup}
        onDone={() => setPointing(false)}
      />
    );
  }
  return (
    <StudyPage
      key={study}
      desk={desk}
      study={study}
      setup={setup}
      onAdd={() => setAdding(true)}
      onOwnData={() => setPointing(true)}
    />
  );
}
