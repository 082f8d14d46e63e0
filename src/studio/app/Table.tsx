import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { Paged } from "../../service/pages/pages";
import { IconButton } from "../controls/IconButton";
import { go } from "../store/app";

interface Props<Item> {
  label: string;
  columns: string[];
  of: Paged<Item>;
  empty: string;
  children: (item: Item) => ReactNode;
}

export function Table<Item>({ label, columns, of: { items, page, pages }, empty, children }: Props<Item>) {
  if (items.length === 0) return <p className="faint">{empty}</p>;
  return (
    <>
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <th key={index}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>{items.map(children)}</tbody>
      </table>
      {pages > 1 && (
        <div className="app-actions">
          <IconButton
            icon={ChevronLeft}
            label="Previous page"
            disabled={page <= 1}
            onClick={() => void go({ page: page - 1 })}
          />
          Page {page} of {pages}
          <IconButton
            icon={ChevronRight}
            label="Next page"
            disabled={page >= pages}
            onClick={() => void go({ page: page + 1 })}
          />
        </div>
      )}
    </>
  );
}

export const InstanceLink = ({ id, number, item }: { id: string; number: number; item?: string }) => (
  <button className="app-link" onClick={() => void go({ instance: id, ...(item && { item }) })}>
    No. {number}
  </button>
);
