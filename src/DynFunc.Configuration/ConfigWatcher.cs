using System.Security.Cryptography;

namespace DynFunc.Configuration;

/// <summary>Keeps a configuration up to date with its files until it is disposed.</summary>
public sealed class ConfigWatcher : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Func<LayeredConfig> _build;
    private readonly string[] _files;
    private readonly Action<LayeredConfig>? _onChange;
    private readonly Action<Exception> _onError;
    private readonly ITimer _timer;
    private volatile LayeredConfig _current;
    private string _built;
    private string _seen;
    private bool _disposed;

    internal ConfigWatcher(
        Func<LayeredConfig> build,
        string[] files,
        Action<LayeredConfig>? onChange,
        Action<Exception>? onError,
        TimeSpan interval,
        TimeProvider time
    )
    {
        (_build, _files, _onChange, _onError) = (build, files, onChange, onError ?? Report);
        _built = _seen = Fingerprint();
        _current = build();
        _timer = time.CreateTimer(_ => Poll(), null, interval, interval);
    }

    /// <summary>The last configuration that built without an error.</summary>
    public LayeredConfig Current => _current;

    /// <summary>Stops watching. No callback starts after it returns.</summary>
    public void Dispose()
    {
        lock (_gate)
            _disposed = true;
        _timer.Dispose();
    }

    private static void Report(Exception error) =>
        Console.Error.WriteLine($"The configuration was not reloaded. {error.Message}");

    /// <summary>
    /// Content is compared, not watched: file events miss a swapped symlink, and do not cross most mounts.
    /// </summary>
    private string Fingerprint() =>
        string.Join(
            ',',
            _files.Select(file =>
            {
                try
                {
                    return Convert.ToHexString(SHA256.HashData(Files.ReadAll(file).Span));
                }
                catch (Exception e) when (e is DynException or IOException)
                {
                    return "unreadable";
                }
            })
        );

    private void Poll()
    {
        if (!_gate.TryEnter())
            return;
        try
        {
            // The same content twice in a row, so that a save in progress is not taken for a broken file.
            string before = _seen;
            if (!_disposed && (_seen = Fingerprint()) == before && _seen != _built)
                Reload();
        }
        catch (Exception e)
        {
            // Only a throwing onError gets here, and on a timer's thread that would end the process.
            Report(e);
        }
        finally
        {
            _gate.Exit();
        }
    }

    private void Reload()
    {
        _built = _seen;
        try
        {
            var previous = _current;
            _current = _build();
            // As text, since 1.1 and 1.10 are equal numbers but different versions.
            if (_current.Value.Display(indented: false) != previous.Value.Display(indented: false))
                _onChange?.Invoke(_current);
        }
        catch (Exception e)
        {
            _onError(e);
        }
    }
}
