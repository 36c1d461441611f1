import type { ReactNode } from "react";

interface SearchBoxProps {
  placeholder: string;
  /** For screen readers, where the placeholder says too little. */
  label?: string;
  value: string;
  onChange: (text: string) => void;
}

export function SearchBox({ label, onChange, ...rest }: SearchBoxProps): ReactNode {
  const name = label ?? rest.placeholder;
  return <input {...rest} type="search" aria-label={name} onChange={(event) => onChange(event.target.value)} />;
}
