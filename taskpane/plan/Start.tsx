import {
  Button,
  Field,
  makeStyles,
  mergeClasses,
  Radio,
  RadioGroup,
  Select,
  Spinner,
  tokens,
  typographyStyles,
} from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { models } from "../../src/models";
import type { Desk } from "../state/desk";
import { Page } from "../views/Page";

const useStyles = makeStyles({
  title: { ...typographyStyles.subtitle1, margin: "4px 0" },
  lead: { margin: 0, color: tokens.colorNeutralForeground2 },
  questions: { gap: "8px" },
  question: {
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusLarge,
    padding: "4px 2px",
    alignSelf: "stretch",
    "> label": { flexGrow: 1 },
  },
  chosen: { border: `1px solid ${tokens.colorBrandStroke1}`, backgroundColor: tokens.colorBrandBackground2 },
  small: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
});

interface StartProps {
  readonly desk: Desk;
  /** Whether the workbook has a study to go back to. */
  readonly another: boolean;
  readonly onDone: () => void;
  readonly onOwnData: () => void;
}

export function Start({ desk, another, onDone, onOwnData }: StartProps): ReactElement {
  const styles = useStyles();
  const [model, setModel] = useState(models[0]);
  const [exampleId, setExampleId] = useState<string>();
  const [busy, setBusy] = useState(false);
  const example = model.examples.find(({ id }) => id === exampleId) ?? model.examples[0];
  const insert = async (next?: () => void): Promise<void> => {
    setBusy(true);
    const inserted = await desk.insert(model, example);
    setBusy(false);
    if (!inserted) return;
    next?.();
    onDone();
  };
  const footer = (
    <>
      <Button
        appearance="primary"
        disabledFocusable={busy}
        icon={busy ? <Spinner size="extra-tiny" /> : undefined}
        onClick={() => insert()}
      >
        Insert example
      </Button>
      {another && (
        <Button disabled={busy} onClick={onDone}>
          Cancel
        </Button>
      )}
    </>
  );
  return (
    <Page footer={footer}>
      <header>
        <h1 className={styles.title} id="question">
          What do you want to plan?
        </h1>
        <p className={styles.lead}>Start from an example that solves as it stands, then paste in your own figures.</p>
      </header>
      <RadioGroup
        className={styles.questions}
        aria-labelledby="question"
        value={model.name}
        onChange={(_, { value }) => setModel(models.find(({ name }) => name === value) ?? model)}
      >
        {models.map(({ name, question }) => (
          <Radio
            key={name}
            className={mergeClasses(styles.question, name === model.name && styles.chosen)}
            value={name}
            label={question}
          />
        ))}
      </RadioGroup>
      <Field label="Example" hint={example.source}>
        <Select value={example.id} onChange={(_, { value }) => setExampleId(value)}>
          {model.examples.map(({ id, title }) => (
            <option key={id} value={id}>
              {title}
            </option>
          ))}
        </Select>
      </Field>
      <Field hint="Inserts the example, then lets you point its tables at ranges of your own.">
        <Button disabledFocusable={busy} onClick={() => insert(onOwnData)}>
          Use my own data
        </Button>
      </Field>
      <p className={styles.small}>
        The example goes on new sheets, and yours are left as they are. Your data never leaves this computer.
      </p>
    </Page>
  );
}
