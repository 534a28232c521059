namespace RenderScope.Values;

/// <summary>A request from the panel cannot be met. Its message is for the user.</summary>
internal sealed class RefusalException(string message) : Exception(message);
