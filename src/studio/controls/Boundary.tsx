import { Component, Suspense, type ReactNode } from "react";
import { reasonOf } from "../store/store";

/** Keeps a part that fails, or cannot be loaded, from taking the rest of the studio with it. */
export class Boundary extends Component<{ name: string; children: ReactNode }, { reason?: string }> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError = (error: unknown) => ({ reason: reasonOf(error) });

  override render() {
    const { reason } = this.state;
    if (reason === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="failure floating" role="alert">
        <p>
          {this.props.name} has stopped, and your text is untouched. {reason}
        </p>
        <button className="button" onClick={() => this.setState({ reason: undefined })}>
          Try again
        </button>
        <button className="button" onClick={() => location.reload()}>
          Reload
        </button>
      </div>
    );
  }
}
