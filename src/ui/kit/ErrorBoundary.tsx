import { Component, type ReactNode } from "react";
import { problemOf } from "../state/task.ts";
import { Failed } from "./States.tsx";

interface Props {
  /** A new value clears the error. */
  resetKey: unknown;
  children: ReactNode;
}

interface State {
  error?: unknown;
}

/** Keeps a fault in one view from taking the rest of the page, and the user's work, with it. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { error };
  }

  override componentDidUpdate(before: Props): void {
    if (this.state.error && before.resetKey !== this.props.resetKey) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const problem = problemOf(this.state.error);
    return (
      <div className="page">
        <Failed
          problem={{ ...problem, message: `This view could not be shown. ${problem.message}` }}
          // A script that failed to load is only fetched again by a reload.
          onRetry={() => location.reload()}
        />
      </div>
    );
  }
}
