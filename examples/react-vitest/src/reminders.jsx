import { useEffect, useState } from 'react';

async function api(init) {
  const response = await fetch('/api/reminders', init);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

export function Reminders() {
  const [reminders, setReminders] = useState();
  const [error, setError] = useState();

  useEffect(() => {
    api().then((payload) => setReminders(payload.reminders), setError);
  }, []);

  function add(event) {
    event.preventDefault();
    const body = JSON.stringify(Object.fromEntries(new FormData(event.target)));
    api({ method: 'POST', body }).then(
      ({ reminder }) => setReminders((earlier) => [...earlier, reminder]),
      setError,
    );
  }

  if (error) return <p role="alert">{error.message}</p>;
  if (!reminders) return <p>Loading</p>;
  return (
    <form onSubmit={add}>
      <ul>
        {reminders.map(({ id, text }) => (
          <li key={id}>{text}</li>
        ))}
      </ul>
      <input name="text" aria-label="New reminder" />
      <button>Add</button>
    </form>
  );
}
